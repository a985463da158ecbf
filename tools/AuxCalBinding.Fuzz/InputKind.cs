namespace AuxCalBinding.Fuzz;

/// <summary>The kinds of input that the fuzzer generates.</summary>
internal enum InputKind
{
    /// <summary>An AUX_CAL XML file with mutated bytes.</summary>
    Xml,

    /// <summary>An AUX_CAL JSON file with mutated bytes.</summary>
    Json,

    /// <summary>A zip, TGZ or tar of an AUX_CAL product with mutated bytes.</summary>
    Archive,

    /// <summary>A manifest with mutated bytes.</summary>
    Manifest,

    /// <summary>A file of campaign.xsd, which uses every construct of XML Schema, with mutated bytes.</summary>
    CampaignBytes,

    /// <summary>A file of campaign.xsd that is still well-formed, but has mutated elements and attributes.</summary>
    CampaignTree,

    /// <summary>An unchanged file of campaign.xsd, whose model is edited at random after loading.</summary>
    CampaignEdits,
}
