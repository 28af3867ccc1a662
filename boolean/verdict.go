package boolean

import (
	"encoding/json"
	"fmt"
	"strconv"
)

// A Verdict answers a yes-or-no question. Its JSON is that of rxalg batch, as in
// {"result":false,"witness":"ab","witness_in":"a"}.
type Verdict struct {
	Holds bool
	// Witness shows the answer where one word can, and is otherwise nil.
	Witness *Witness
}

// A Witness is a word, and which operands match it.
type Witness struct {
	Word     string
	InA, InB bool
}

// String returns "yes" or "no", with the witness if there is one.
func (v Verdict) String() string {
	text := "no"
	if v.Holds {
		text = "yes"
	}
	if v.Witness == nil {
		return text
	}
	return text + ": " + strconv.Quote(v.Witness.Word) + " is in " + v.Witness.side()
}

// side names the operands that match the word.
func (w *Witness) side() string {
	switch {
	case w.InA && w.InB:
		return "both"
	case w.InA:
		return "a"
	case w.InB:
		return "b"
	}
	return "neither"
}

type verdictJSON struct {
	Result    bool    `json:"result"`
	Witness   *string `json:"witness,omitempty"`
	WitnessIn string  `json:"witness_in,omitempty"`
}

// MarshalJSON implements json.Marshaler.
func (v Verdict) MarshalJSON() ([]byte, error) {
	fields := verdictJSON{Result: v.Holds}
	if v.Witness != nil {
		fields.Witness, fields.WitnessIn = &v.Witness.Word, v.Witness.side()
	}
	return json.Marshal(fields)
}

// UnmarshalJSON reads what MarshalJSON writes, and also an object with the
// fields of the struct, Holds and Witness. A witness with no side is in a.
func (v *Verdict) UnmarshalJSON(data []byte) error {
	var form struct{ Holds *bool }
	if err := json.Unmarshal(data, &form); err != nil {
		return err
	}
	if form.Holds != nil {
		type plain Verdict
		return json.Unmarshal(data, (*plain)(v))
	}
	var fields verdictJSON
	if err := json.Unmarshal(data, &fields); err != nil {
		return err
	}
	*v = Verdict{Holds: fields.Result}
	if fields.Witness == nil {
		return nil
	}
	switch side := fields.WitnessIn; side {
	case "", "a", "b", "both", "neither":
		v.Witness = &Witness{*fields.Witness, side != "b" && side != "neither", side == "b" || side == "both"}
		return nil
	default:
		return fmt.Errorf("witness_in is %q, not a, b or both", side)
	}
}
