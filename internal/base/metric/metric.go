// Package metric names the figures in records, for the harness that writes them
// and the report that reads them. docs/records.md defines each.
package metric

// Seconds is the runtime, which every task has.
const Seconds = "seconds"

// Of an algorithm, under each law.
const (
	Error      = "error"
	WorstError = "worst_error"
	Optimal    = "optimal"
)

// Of an algorithm's order.
const (
	MaxRegret           = "max_regret"
	WorstMakespan       = "worst_makespan"
	EmptyBox            = "empty_box"
	Dimension           = "dimension"
	Log10Volume         = "log10_volume"
	Log10RelativeVolume = "log10_relative_volume"
	Perimeter           = "perimeter"
)

// Of a search.
const (
	Proved         = "proved"
	Nodes          = "nodes"
	RegretBound    = "regret_bound"
	AlwaysOptimal  = "always_optimal"
	DimensionBound = "dimension_bound"
	ValueBound     = "value_bound"
)

// Of the analyses.
const (
	Conflicts        = "conflicts"
	Ordered          = "ordered"
	Groups           = "groups"
	Unique           = "unique"
	Log10DominantSet = "log10_dominant_set"
	Log10Extensions  = "log10_extensions"
	FirstPair        = "first_pair"
	Lemma1           = "lemma1"
	Lemma1Wrong      = "lemma1_wrong"
	Lemma2           = "lemma2"
	Lemma3           = "lemma3"
	Lemma4           = "lemma4"
	Lemma5           = "lemma5"
	ExactTest        = "exact_test"
	Blocks           = "blocks"
	Components       = "components"
	Shared           = "shared"
)
