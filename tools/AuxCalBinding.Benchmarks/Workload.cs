namespace AuxCalBinding.Benchmarks;

/// <summary>The kinds of AUX_CAL file that are measured.</summary>
internal enum Workload
{
    /// <summary>The first product on the command line, or else the bundled sample.</summary>
    Product,

    /// <summary>The second product on the command line, or else the first one converted to gains in dB.</summary>
    Version29,

    /// <summary>The bundled sample, whose numbers have mixed lengths.</summary>
    Sample,

    /// <summary>The product with a gain added to every pattern, so that its numbers have up to 17 digits.</summary>
    AddedGain,

    /// <summary>The values of <see cref="AddedGain"/> as NumPy's savetxt writes them, with %.18e.</summary>
    NumPy,

    /// <summary>The product's records and lengths, with random values of up to 17 digits.</summary>
    Random17,
}
