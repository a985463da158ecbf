using AuxCalBinding.Fuzz.Bindings;

namespace AuxCalBinding.Fuzz;

/// <summary>One generated input. The same seed always gives the same case, so a failure can be reproduced.</summary>
internal sealed record FuzzCase(InputKind Kind, byte[] Bytes, int EditSeed)
{
    private static readonly InputKind[] WeightedKinds =
    [
        .. Enumerable.Repeat(InputKind.Xml, 7),
        InputKind.Json,
        InputKind.Archive,
        InputKind.Manifest,
        InputKind.CampaignBytes,
        InputKind.CampaignTree,
        InputKind.CampaignEdits,
    ];

    public static FuzzCase Of(int seed)
    {
        var random = new Random(seed);
        InputKind kind = WeightedKinds[random.Next(WeightedKinds.Length)];
        byte[] bytes = kind switch
        {
            InputKind.CampaignBytes => Mutator.Mutate(Campaigns.Any(random), random),
            InputKind.CampaignTree => TreeMutator.Mutate(Campaigns.Any(random), random),
            InputKind.CampaignEdits => Campaigns.Any(random),
            _ => Mutator.Mutate(random.GetItems(Corpus.Of(kind), 1)[0], random),
        };
        return new FuzzCase(kind, bytes, random.Next());
    }

    /// <summary>Runs the checks for this input, and returns whether it loaded. Any exception means that a bug was found.</summary>
    public bool Run() =>
        Kind switch
        {
            InputKind.CampaignBytes => Campaigns.TryFile(Bytes, compareValidity: false),
            InputKind.CampaignTree => Campaigns.TryFile(Bytes, compareValidity: true),
            InputKind.CampaignEdits => Campaigns.TryEdits(Bytes, new Random(EditSeed)),
            _ => RunAuxCalChecks(),
        };

    private bool RunAuxCalChecks()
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
            // Rejecting the input is correct, provided that the error has a position.
            return false;
        }
    }
}
