package query

// ConvertOptions are read by convert.
type ConvertOptions struct {
	// Exact tolerates no difference for the sake of a readable result.
	Exact bool `json:"exact"`
	// Split asks for several patterns that must or must not be found.
	Split bool `json:"split"`
}
