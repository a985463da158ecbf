namespace AuxCalBinding.Benchmarks;

/// <summary>The time that one call takes, and the memory that it allocates.</summary>
internal readonly record struct Cost(double Milliseconds, double Megabytes);
