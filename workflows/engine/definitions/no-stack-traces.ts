// The SDK takes a stack trace and maps it to source for every promise that a workflow makes, which is much of what a
// workflow costs. Activities run outside this sandbox, and keep theirs.
Error.stackTraceLimit = 0;
