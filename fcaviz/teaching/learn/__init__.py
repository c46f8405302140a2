"""The guided walk through the method, and the glossary behind every tooltip."""
