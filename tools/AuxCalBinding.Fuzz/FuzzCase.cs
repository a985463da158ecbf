using AuxCalBinding.Fuzz.Bindings;

namespace AuxCalBinding.Fuzz;

internal enum InputKind
{
    Xml,
    Json,
    Archive,
    Manifest,

    /// <summary>A file of a schema with every construct, with some bytes changed.</summary>
    BoundBytes,

    /// <summary>Such a file with another structure.</summary>
    BoundTree,

    /// <summary>Such a file as it is, whose model is then edited.</summary>
    BoundEdits,
}

/// <summary>One input, which its seed always makes again.</summary>
internal sealed record FuzzCase(InputKind Kind, byte[] Bytes, int Seed)
{
    private static readonly InputKind[] Mix =
    [
        .. Enumerable.Repeat(InputKind.Xml, 7),
        InputKind.Json,
        InputKind.Archive,
        InputKind.Manifest,
        InputKind.BoundBytes,
        InputKind.BoundTree,
        InputKind.BoundEdits,
    ];

    public static FuzzCase Of(int seed)
    {
        var random = new Random(seed);
        InputKind kind = Mix[random.Next(Mix.Length)];
        byte[] bytes = kind switch
        {
            InputKind.BoundBytes => Mutator.Mutate(Campaigns.Any(random), random),
            InputKind.BoundTree => TreeMutator.Mutate(Campaigns.Any(random), random),
            InputKind.BoundEdits => Campaigns.Any(random),
            _ => Mutator.Mutate(random.GetItems(Corpus.Of(kind), 1)[0], random),
        };
        return new FuzzCase(kind, bytes, random.Next());
    }

    /// <summary>Gives whether the input loaded. Any exception is a find.</summary>
    public bool Run() =>
        Kind switch
        {
            InputKind.BoundBytes or InputKind.BoundTree => Campaigns.TryFile(Bytes, comparesVerdicts: Kind == InputKind.BoundTree),
            InputKind.BoundEdits => Campaigns.TryEdits(Bytes, new Random(Seed)),
            _ => RunAuxCal(),
        };

    private bool RunAuxCal()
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
