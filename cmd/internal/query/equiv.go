package query

func equiv(q *request) (Answer, error) { return equivalence.answer(q) }
