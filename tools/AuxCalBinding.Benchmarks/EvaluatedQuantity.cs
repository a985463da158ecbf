namespace AuxCalBinding.Benchmarks;

/// <summary>What an <see cref="EvaluationJob"/> computes. numpy_peer.py uses the same names.</summary>
internal enum EvaluatedQuantity
{
    /// <summary>The gain of a pattern that is stored in dB.</summary>
    Decibels,

    /// <summary>The value of a complex pattern.</summary>
    Value,

    /// <summary>The gain of a complex pattern, in dB.</summary>
    Gain,

    /// <summary>The phase of a complex pattern.</summary>
    Phase,
}
