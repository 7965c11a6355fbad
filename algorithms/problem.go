package algorithms

// Problem names a scheduling problem, as experiment files and JSON spell it.
type Problem string

// The problems.
const (
	FlowShop Problem = "flowshop" // two machines in series, least makespan
	JobShop  Problem = "jobshop"  // two machines and four routes, least makespan
	Single   Problem = "single"   // one machine, least total completion time
)
