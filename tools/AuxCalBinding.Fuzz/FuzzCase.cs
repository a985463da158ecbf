namespace AuxCalBinding.Fuzz;

internal enum InputKind
{
    Xml,
    Json,
    Archive,
    Manifest,
}

/// <summary>One input, which its seed always makes again.</summary>
internal sealed record FuzzCase(InputKind Kind, byte[] Bytes)
{
    private static readonly InputKind[] Mix =
    [
        .. Enumerable.Repeat(InputKind.Xml, 7),
        InputKind.Json,
        InputKind.Archive,
        InputKind.Manifest,
    ];

    public static FuzzCase Of(int seed)
    {
        var random = new Random(seed);
        InputKind kind = Mix[random.Next(Mix.Length)];
        byte[][] corpus = Corpus.Of(kind);
        return new FuzzCase(kind, Mutator.Mutate(corpus[random.Next(corpus.Length)], random));
    }

    /// <summary>Gives whether the input loaded. Any exception is a find.</summary>
    public bool Run()
    {
        try
        {
            Action<byte[]> check = Kind switch
            {
                InputKind.Xml => Promises.OfXml,
                InputKind.Json => Promises.OfJson,
                InputKind.Archive => Promises.OfAnyPackaging,
                _ => Promises.OfManifest,
            };
            check(Bytes);
            return true;
        }
        catch (DocumentFormatException refusal) when (refusal.Line > 0 && refusal.Column > 0)
        {
            return false;
        }
    }
}
