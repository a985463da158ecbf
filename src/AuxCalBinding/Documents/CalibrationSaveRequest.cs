using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Documents;

/// <summary>A serialized AUX_CAL document that is about to be saved to a path.</summary>
internal sealed class CalibrationSaveRequest(AuxCalDocument document, ReadOnlyMemory<byte> xml)
    : SaveRequest(xml, document.FileHistory, document.Package, document.Limits)
{
    public override string ProductType => AuxCalSchema.ProductType;

    public override string NewProductAdvice => "use pack for a new product";

    public override bool HasImportedValues => document.HasImportedValues;

    public override string? ValuesSourceName
    {
        get
        {
            if (document.ValuesSource is { } product)
            {
                return product.ProductName;
            }

            return document.HasImportedValues && AuxCalSample.HasUndeclaredSampleValues(document) ? "the synthetic sample" : null;
        }
    }

    public override bool HasSameSchemaVersion(RootTag other) => other.SuggestsVersion29 == Root.SuggestsVersion29;

    public override string DescribeReplacement(ReadOnlyMemory<byte> existingData, bool isStrict)
    {
        int oldCount = CountRecords(existingData);
        int newCount = document.Calibration.CalibrationParamsList.Count;
        string verb = isStrict ? "would become" : "became";
        return $"{MessageText.FormatCount(oldCount, "record")} {verb} {newCount}{(oldCount == newCount ? " with other data" : "")}";
    }

    private static int CountRecords(ReadOnlyMemory<byte> xml)
    {
        var tokenizer = new XmlTokenizer(SourceText.Decode(xml), ReadLimits.Default, new DiagnosticLog());
        int count = 0;
        for (XmlToken token = tokenizer.Next(); token != XmlToken.End; token = tokenizer.Next())
        {
            if (token == XmlToken.StartTag && Ascii.Equals(tokenizer.Name, ElementNames.Record))
            {
                count++;
            }
        }

        return count;
    }
}
