using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Documents;

/// <summary>An AUX_CAL document on its way to a path.</summary>
internal sealed class OutgoingCalibration(AuxCalDocument document, ReadOnlyMemory<byte> xml)
    : Outgoing(xml, document.Origin, document.Package, document.Limits)
{
    public override string ProductType => AuxCalSchema.ProductType;

    public override string Remedy => "use pack for a new product";

    public override bool HasForeignValues => document.HasForeignValues;

    public override string? ValuesSource =>
        document.ValuesSource?.ProductName
        ?? (document.HasForeignValues && AuxCalSample.IsHiddenIn(document) ? "the synthetic sample" : null);

    public override bool IsOfItsVersion(RootTag other) => other.SuggestsVersion29 == Root.SuggestsVersion29;

    public override string Replacing(ReadOnlyMemory<byte> old, bool isStrict)
    {
        (int before, int after) = (CountRecords(old), document.Calibration.CalibrationParamsList.Count);
        string verb = isStrict ? "would become" : "became";
        return $"{Wording.Count(before, "record")} {verb} {after}{(before == after ? " with other data" : "")}";
    }

    private static int CountRecords(ReadOnlyMemory<byte> xml)
    {
        var tokens = new XmlTokenizer(SourceText.Decode(xml), ReadLimits.Default, new FaultLog());
        int count = 0;
        for (XmlToken token = tokens.Next(); token != XmlToken.End; token = tokens.Next())
        {
            count += token == XmlToken.StartTag && Ascii.Equals(tokens.Name, Elements.Record) ? 1 : 0;
        }

        return count;
    }
}
