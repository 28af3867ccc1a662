package automaton

// Bisimulated is reached from outside only past MostSimulated states.
var Bisimulated = (*Graph).bisimulated
