package boolean_test

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/rxalg/rxalg/boolean"
)

func TestAVerdictPrintsAndMarshals(t *testing.T) {
	for _, c := range []struct {
		verdict    boolean.Verdict
		text, json string
	}{
		{boolean.Verdict{Holds: true}, "yes", `{"result":true}`},
		{boolean.Verdict{Witness: &boolean.Witness{InA: true}}, `no: "" is in a`, `{"result":false,"witness":"","witness_in":"a"}`},
		{boolean.Verdict{Witness: &boolean.Witness{Word: "\n", InB: true}}, `no: "\n" is in b`, `{"result":false,"witness":"\n","witness_in":"b"}`},
		{
			boolean.Verdict{Holds: true, Witness: &boolean.Witness{Word: "x", InA: true, InB: true}},
			`yes: "x" is in both`, `{"result":true,"witness":"x","witness_in":"both"}`,
		},
	} {
		data, err := json.Marshal(c.verdict)
		if err != nil || string(data) != c.json || c.verdict.String() != c.text {
			t.Errorf("got %s and %s, %v; want %s and %s", c.verdict, data, err, c.text, c.json)
		}
		var read boolean.Verdict
		if err := json.Unmarshal(data, &read); err != nil || !reflect.DeepEqual(read, c.verdict) {
			t.Errorf("%s reads back as %s, %v", data, read, err)
		}
	}
}

func TestAVerdictReadsTheFieldsOfItsStruct(t *testing.T) {
	var read boolean.Verdict
	err := json.Unmarshal([]byte(`{"Holds":true,"Witness":{"Word":"x","InA":true,"InB":true}}`), &read)
	if err != nil || read.String() != `yes: "x" is in both` {
		t.Errorf("got %s, %v", read, err)
	}
	if err := json.Unmarshal([]byte(`{"result":false,"witness":"x","witness_in":"c"}`), &read); err == nil {
		t.Error("an unknown side was read")
	}
}
