namespace AuxCalBinding;

public sealed partial class AuxCalDocument
{
    /// <summary>Like <see cref="WithXml"/> for this document's own XML once mended, so what is known of its source still holds.</summary>
    internal AuxCalDocument WithMendedXml(ReadOnlyMemory<byte> xml)
    {
        AuxCalDocument mended = WithXml(xml);
        mended.HasForeignValues = HasForeignValues;
        return IsNew ? new AuxCalDocument(mended.Calibration, mended.Schema, [], _input, Limits) : mended;
    }
}
