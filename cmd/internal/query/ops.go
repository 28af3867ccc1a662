package query

import (
	"maps"
	"slices"
)

// An op answers one kind of question. Where they are set, groups answers one that
// asks for groups, with or without steps, and steps one that asks for the working.
type op struct {
	plain, steps, groups func(*request) (Answer, error)
}

var ops = map[string]op{
	"equiv":     {plain: equiv},
	"subset":    {plain: inclusion.answer},
	"overlap":   {plain: overlap.answer},
	"empty":     {plain: empty},
	"compare":   {plain: compare},
	"todfa":     {plain: toDFA, steps: toDFASteps, groups: toTaggedDFA},
	"tonfa":     {plain: toNFA},
	"minimize":  {plain: minimizeOp, steps: minimizeSteps},
	"toregex":   {plain: toRegex},
	"simplify":  {plain: simplify},
	"apply":     {plain: apply},
	"convert":   {plain: convertOp},
	"equations": {plain: equationsOp},
	"derive":    {plain: deriveOp, groups: deriveGroups},
	"pump":      {plain: pump},
	"match":     {plain: match},
	"words":     {plain: listWords},
	"count":     {plain: countWords},
	"sample":    {plain: sampleWords},
	"rules":     {plain: judgeRules},
	"smt":       {plain: runScript},
}

// Ops lists the name of every op.
func Ops() []string { return slices.Sorted(maps.Keys(ops)) }
