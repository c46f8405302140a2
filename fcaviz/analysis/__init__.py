"""What is computed about a network: rankings, their tests, sweeps, spreading and structures."""
