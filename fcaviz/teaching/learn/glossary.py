"""Each term in plain words. Keys are lower case; a definition leans only on simpler terms."""

GLOSSARY: dict[str, str] = {
    # Networks
    "node": "One of the things in a network: a person, a company, a place.",
    "tie": "A link between two nodes. Also called an edge.",
    "arc": "A tie with a direction, from the node that follows or cites to the one it points to.",
    "mode": "A kind of node. In a two-mode network every tie joins one node of each kind.",
    "two-mode": "A network with two kinds of node, such as people and events, in which every tie "
    "joins one of each kind.",
    "one-mode": "A network with one kind of node, in which any node may be tied to any other.",
    "projection": "The nodes of one mode, tied wherever two of them share a neighbour.",
    "component": "A part of a network in which every node can reach every other along ties.",
    "density": "The share of the possible ties that exist.",
    "k-core": "What is left after removing, again and again, each node with fewer than k ties.",
    "biclique": "Two groups of nodes in which every node of one is tied to every node of the "
    "other. It is maximal if no node can be added.",
    "triangle": "Three nodes that are all tied to each other.",
    "transitive triangle": "A node points to two others, one of which points to the other.",
    "four-cycle": "Two nodes of one mode that are both tied to the same two of the other.",
    "clique": "A group of nodes that are all tied to each other. It is maximal if no node can be "
    "added.",
    "terminal node": "A node with exactly one tie: a dead end of the network.",
    "isolated node": "A node with no ties.",
    # Contexts
    "formal concept analysis": "A method that finds every full block of crosses in a table and "
    "orders the blocks from general to specific. FCA for short.",
    "context": "A table of objects (rows) against attributes (columns), with a cross wherever an "
    "object has an attribute.",
    "cross table": "A network written as a table: a cross marks each tie between a row and a "
    "column.",
    "object": "A row of the cross table.",
    "attribute": "A column of the cross table: something that a row may have, or be tied to.",
    "adjacency context": "The cross table with one cross per tie, and an empty diagonal if rows "
    "and columns are the same nodes.",
    "reflexive context": "The cross table in which each node also counts as tied to itself. Its "
    "concepts with the same nodes on both sides are the maximal cliques.",
    "attribute context": "The cross table of nodes against their traits, such as office or age.",
    "scaling": "Turning a column of values into yes-or-no columns, so that it fits a cross table.",
    "nominal scaling": "One yes-or-no column for each category, such as office = Boston.",
    "ordinal scaling": "Two yes-or-no columns for each cut of a number, such as age ≤ 40 and "
    "age > 40.",
    "cut": "A threshold that splits a number into “at most this” and “more than this”.",
    "subcontext": "The cross table cut down to some chosen rows or columns.",
    "derivation": "Asking what a group has in common: the columns that some rows all have, or the "
    "rows that have all of some columns. Written A′.",
    "closure": "Derivation done twice: a group together with everything else that has all that "
    "the group shares. Written A″.",
    # Concepts and their order
    "concept": "A full block of crosses to which no row and no column can be added. In the "
    "network it is a maximal biclique.",
    "extent": "The rows (objects) of a concept.",
    "intent": "The columns (attributes) of a concept: all that its rows have in common.",
    "support": "The number of rows that a concept holds, or that have both sides of a rule.",
    "lattice": "All the concepts of a cross table, ordered so that one lies below another if its "
    "rows are among the other's.",
    "hasse diagram": "A drawing of the lattice: a dot per concept, and a line to each concept "
    "directly above it. Going up gains rows and loses columns.",
    "top": "The highest concept: all the rows, with the columns (often none) that they all have.",
    "bottom": "The lowest concept: all the columns, with the rows (often none) that have them all.",
    "cover": "A concept directly above another is its upper cover, and has that one as a lower "
    "cover. No concept lies in between.",
    "upper cover": "A concept directly above: it has more rows, which share fewer columns.",
    "lower cover": "A concept directly below: it has fewer rows, which share more columns.",
    "reduced labels": "Each name is written once: a row at the lowest concept that holds it, a "
    "column at the highest. A concept has the rows at or below it and the columns at or above it.",
    "filter": "A concept and all the concepts above it.",
    "ideal": "A concept and all the concepts below it.",
    "meet": "The highest concept below two concepts. It holds the rows that are in both.",
    "join": "The lowest concept above two concepts. It holds the columns that are in both.",
    "iceberg": "The tip of the lattice: only the concepts with at least a given number of rows.",
    "aoc-poset": "Only the concepts that carry a reduced label. They are few, yet the whole cross "
    "table can be read from them.",
    "neighbourhood": "One concept with the concepts directly above and below it.",
    "face": "What a concept loses in one step to a cover: rows on a step down, columns on a step "
    "up.",
    "extensional face": "The rows that a concept loses in one step down to a lower cover.",
    "intensional face": "The columns that a concept loses in one step up to an upper cover.",
    "generator": "A few of a concept's columns (or rows) that are enough to single it out.",
    "minimal generator": "A set of columns (or rows) that singles out a concept, with none to "
    "spare. It takes at least one member from every face.",
    "minigen": "The procedure that builds the minimal generators by going through the faces one "
    "at a time.",
    "refined biclique": "A concept less the nodes that are in all the faces of their side, which "
    "are its own reduced labels. A side with a single node keeps it.",
    "implication": "A rule with no exception in the table: every row that has these columns also "
    "has those.",
    "canonical basis": "The fewest implications from which all the others follow. Also called the "
    "Duquenne–Guigues basis.",
    "confidence": "Of the rows that have a rule's “if”, the share that also have its “then”.",
    "attribute exploration": "Finding the rules of a whole field by asking an expert, who accepts "
    "each rule of the examples so far or gives a counterexample.",
    "clarifying": "Keeping one of each set of equal rows, and of equal columns.",
    "reducing": "Clarifying, and then dropping each row that is just what some other rows have in "
    "common, and each such column. The lattice keeps its shape.",
    "arrow relations": "Marks in empty cells. ↙: every row that has more than this row has this "
    "column. ↗: every column that has more than this column has this row. Reducing keeps the "
    "rows with a ↙ and the columns with a ↗.",
    "stability": "The chance that a concept keeps exactly its columns when each of its rows is "
    "dropped on the toss of a coin. Near 1, it depends on no few rows. Written σ.",
    "separation": "The share of the crosses in a concept's rows and columns that lie inside its "
    "block. At 1, it has no tie to the rest. Written ξ.",
    # Key structures and bi-patterns
    "face bridge": "A tie whose two ends share no neighbour, and each have another tie.",
    "bridge": "A tie whose two ends share no neighbour, unless it stands alone. Another, longer "
    "way round may still exist.",
    "cut edge": "A tie whose removal splits its component in two.",
    "cut node": "A node whose removal splits its component.",
    "isolated clique": "A clique with no tie to any other node.",
    "structural hole spanner": "A node whose neighbours are mostly not tied to each other, so it "
    "links otherwise separate groups: alone in its concept, with separation at most 0.5.",
    "community": "A group made by merging maximal cliques that overlap in all but one node.",
    "item": "One trait that a node may have, such as office = Boston or age ≤ 40.",
    "bi-pattern": "Two descriptions, one of senders and one of receivers, whose nodes are densely "
    "tied to each other.",
    "closed bi-pattern": "A bi-pattern that lists every trait its senders share, and every trait "
    "its receivers share.",
    "core": "The senders and receivers that are left when each sender needs h ties to the "
    "receivers, and each receiver a ties from the senders.",
    "homogeneity": "How far a bi-pattern's two descriptions pick the same nodes, from 0 to 1.",
    # Measures
    "centrality": "A score for how important a node's position in the network is.",
    "bi-face": "Scores a node by the share of refined bicliques that hold it, and marks down "
    "terminal nodes.",
    "cross-face": "Scores a node by its share of the maximal cliques of three or more, plus its "
    "share of the face bridges.",
    "wfca": "Weighted FCA. Each concept's weight is its rows divided by its columns; a node adds "
    "up the weights of the concepts that have it as a column.",
    "attributed wfca": "WFCA on the table of nodes against their traits, in place of their ties.",
    "degree": "The number of a node's ties, as a share of those it could have.",
    "closeness": "How few steps a node needs, on average, to reach the others.",
    "betweenness": "The share of the shortest paths between other nodes that pass through a node.",
    "eigenvector": "A score that is high when a node's neighbours score high.",
    "percolation": "Betweenness that counts a path more if it starts at an affected node.",
    "voterank": "Nodes vote for their neighbours; each winner's neighbours then vote less, so the "
    "winners are spread out.",
    "k-shell": "The largest k for which a node is still in the k-core.",
    "h-index": "The largest h for which a node has h neighbours with at least h ties each.",
    "pagerank": "The share of its time that a random walk along the ties spends at a node.",
    "hits": "A node is an authority if good hubs point to it, and a hub if it points to good "
    "authorities. The score shown is the authority.",
    "heatmap": "A node's total distance to the others, less the mean of its neighbours' totals. "
    "Lower is more central.",
    "adapted": "Used on a kind of network that the measure's paper does not cover.",
    "estimate": "A value worked out from a random sample, because the exact one takes too long.",
    "standard error": "How far an estimate typically lies from the exact value.",
    "kendall τ": "How well two rankings agree: 1 if they order every pair alike, −1 if every pair "
    "the other way round. τ-b corrects for equal ranks; τ-a does not.",
    "sir": "A model of spreading in which each node is susceptible, then infected, then recovered.",
    "infection rate": "The chance β that an infected node infects one neighbour in one step.",
    "recovery rate": "The chance μ that an infected node recovers in one step.",
    "influence": "The mean number of nodes ever infected when spreading starts from one node.",
}

_SPELLINGS = ("AOC-poset", "Attributed WFCA", "HITS", "PageRank", "SIR", "VoteRank", "WFCA")


def headword(entry: str) -> str:
    """
    >>> headword("wfca"), headword("hasse diagram")
    ('WFCA', 'Hasse diagram')
    """
    return next((word for word in _SPELLINGS if word.lower() == entry), entry.capitalize())
