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

    public static FuzzCase Generate(int seed)
    {
        var random = new Random(seed);
        InputKind kind = WeightedKinds[random.Next(WeightedKinds.Length)];
        byte[] bytes = kind switch
        {
            InputKind.CampaignBytes => ByteMutator.Mutate(CampaignFuzzer.PickFile(random), random),
            InputKind.CampaignTree => TreeMutator.Mutate(CampaignFuzzer.PickFile(random), random),
            InputKind.CampaignEdits => CampaignFuzzer.PickFile(random),
            _ => ByteMutator.Mutate(random.GetItems(Corpus.GetInputs(kind), 1)[0], random),
        };
        return new FuzzCase(kind, bytes, random.Next());
    }

    /// <summary>Runs the checks for this input, and returns whether it loaded. Any exception means that a bug was found.</summary>
    public bool Run() =>
        Kind switch
        {
            InputKind.CampaignBytes => CampaignFuzzer.CheckFile(Bytes, compareValidity: false),
            InputKind.CampaignTree => CampaignFuzzer.CheckFile(Bytes, compareValidity: true),
            InputKind.CampaignEdits => CampaignFuzzer.CheckRandomEdits(Bytes, new Random(EditSeed)),
            _ => RunAuxCalChecks(),
        };

    private bool RunAuxCalChecks()
    {
        try
        {
            Action<byte[]> check = Kind switch
            {
                InputKind.Xml => AuxCalChecks.CheckXml,
                InputKind.Json => AuxCalChecks.CheckJson,
                InputKind.Archive => AuxCalChecks.CheckArchive,
                _ => AuxCalChecks.CheckManifest,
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
