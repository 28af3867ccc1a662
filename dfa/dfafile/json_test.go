package dfafile_test

import (
	"strings"
	"testing"
)

func jsonFile(fields string) string {
	return `{"format": "rxalg-automaton", "version": 1, "classes": [{"ranges": [[97, 97]]}],` + "\n" + fields + "}"
}

var jsonCases = []readCase{
	{text: jsonFile(`"start": [0], "new": {}, "states": [{"accepting": false, "next": [[0, 1]], "epsilon": [1]}, {"accepting": true, "next": [null]}]`), pattern: "a*"},
	{text: jsonFile(`"start": 1, "states": [{"accepting": true, "next": [[]]}, {"accepting": false, "next": [0]}]`), pattern: "a"},
	{text: jsonFile(`"states": [{"accepting": true, "next": [0]}]`), fault: "no start state"},
	{text: jsonFile(`"start": 0, "states": [{"accepting": true, "next": [1]}]`), fault: "line 2: there is no state 1"},
	{text: jsonFile(`"start": 0, "states": [{"accepting": true, "next": [-1]}]`), fault: "not -1"},
	{text: jsonFile(`"start": 0, "states": [{"accepting": true, "next": []}]`), fault: "one entry for each class"},
	{text: jsonFile(`"start": 0, "states": [{"final": true, "next": [0]}]`), fault: `needs "accepting"`},
	{text: jsonFile(`"start": 0, "start": 0`), fault: "twice"},
	{text: jsonFile("\n\"start\": 0,,"), fault: "line 3: invalid character"},
	{text: strings.Replace(jsonFile(`"start": 0`), "97,", "null,", 1), fault: "not null"},
	{text: `{"format": "rxalg-automaton", "version": 2}`, fault: "version 2"},
	{text: `{"format": "rxalg-automaton", "vers`, fault: "the file ends"},
	{text: `{"states":["p","q"],"input_symbols":["a"],"transitions":{"p":{"a":["p","q"],"":"q"}},"initial_state":"p","final_states":["q"]}`, pattern: "a*"},
	{text: `{"initial":0,"accepting":1,"transitions":[{"from":0,"to":1,"label":"a"},{"source":1,"target":[1],"symbol":["b","c"]}]}`, pattern: "a[bc]*"},
	{text: `{"states":[{"id":0,"isStart":true},{"id":1,"isFinal":true}],"edges":[[0,1,"a"]]}`, pattern: "a", note: "a state, a state and a symbol"},
	{text: `{"Q":["p"],"Sigma":["go"],"delta":{"p,go":"p"},"q0":"p","F":["p"]}`, pattern: "ⓖ*", note: `ⓖ is "go"`},
	{text: `{"type":"NFA","nfa":{"transitions":{"s":{"a":"s","a":"t"}},"startState":"s","acceptStates":["t"]}}`, pattern: "a+"},
	{text: `{"transitions":[],"start":"p","final":["p"],"colour":"red"}`, pattern: "", note: `"colour" is passed over`},
	{text: `{"transitions":[],"start":"p"}`, fault: "which states accept"},
	{text: `{"states":["p"],` + "\n" + `"transitions":[["p","a","r"]],"start":"p","final":[]}`, fault: `line 2: "r" is not among the states`},
	{text: `{"transitions":[["p","a","Z","p"]],"start":"p","final":[]}`, fault: "a transition is a state, a symbol and a state"},
	{text: `{"transitions":[],"stack_symbols":["Z"],"start":"p","final":[]}`, fault: "a stack"},
	{text: `{"transitions":[{"from":0,"to":0,"input":"a","output":"b"}],"start":0,"final":[0]}`, fault: "an output"},
	{text: `{"type":"PDA","pda":{"transitions":{}}}`, fault: `its type is "PDA"`},
	{text: `{"transitions":[],"epsilon_transitions":[[0,1]],"start":0,"final":[1]}`, fault: "epsilon_transitions"},
	{text: `{"alphabet":["a"],"transitions":[["p","a","q"],["q","$","p"]],"start":"p","final":["q"]}`, pattern: "a+", note: "not in the alphabet"},
	{text: `{"alphabet":["a"],"transitions":[["p",0,"q"]],"start":"p","final":["q"]}`, fault: `"0" is not in the alphabet`},
	{text: `{"transitions":{"p":{"a":"q,r"}},"start":"p","final":["q,r"]}`, pattern: "a", note: "write several as a list"},
	{text: `{"transitions":{"a":{"p":"q"}},"start":"p","final":["q"]}`, pattern: `[^\s\S]`, note: "both a state and a symbol"},
	{text: `{"transitions":[[0,"a",1]],"start":0,"final":[false,true]}`, pattern: `[^\s\S]`, note: `"true" is in no transition`},
	{text: `{"nodes":[{"label":"x","name":"p","type":"initial"},{"id":"q","type":"final"}],"edges":[["p","a","q"]]}`, pattern: "a"},
	{text: `{start: "p", delta: {p: {a: "q"}}}`, fault: "invalid character"},
	{text: `["ab*"]`, fault: "no transitions"},
	{text: `{"version":1}`, fault: "--from pattern"},
	{text: `[{"from":0}]`, fault: "no transitions"},
	{text: `["a+", "b"]`, fault: "no transitions"},
	{text: `{'states': ['p']}`, fault: "invalid character"},
	{text: `{"states": ["q0"]}`, fault: "it has no transitions"},
}

func TestJSON(t *testing.T) { checkReads(t, jsonCases) }
