using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>A document on its way to a path: all that planning needs to know of it. On its own it serves any auxiliary product.</summary>
/// <param name="xml">Its text.</param>
/// <param name="origin">Where it came from.</param>
/// <param name="package">The package that it came from, if any.</param>
/// <param name="limits">The limits that it was loaded under.</param>
internal class Outgoing(ReadOnlyMemory<byte> xml, Origin origin, SourcePackage? package, ReadLimits limits)
{
    public ReadOnlyMemory<byte> Xml => xml;

    public Origin Origin => origin;

    public SourcePackage? Package => package;

    public ReadLimits Limits => limits;

    /// <summary>The limits for the manifest of a target. The document's own limits can raise the default ones, but not lower them.</summary>
    public ReadLimits ManifestLimits =>
        new()
        {
            MaxBytes = Math.Max(limits.MaxBytes, ReadLimits.Default.MaxBytes),
            MaxDepth = Math.Max(limits.MaxDepth, ReadLimits.Default.MaxDepth),
        };

    /// <summary>The product type, or null if only its root element tells.</summary>
    public virtual string? ProductType => package?.Manifest?.Type;

    /// <summary>What a message calls data of its kind.</summary>
    public string Kind => ProductType ?? $"<{Root.Name}>";

    /// <summary>What to do instead of putting other data under an old identity.</summary>
    public virtual string Remedy => "other data needs a product with an identity of its own";

    /// <summary>Whether its values came from elsewhere than its text and its package.</summary>
    public virtual bool HasForeignValues => false;

    /// <summary>The product that such values are known to come from, or null.</summary>
    public virtual string? ValuesSource => null;

    protected RootTag Root => RootTag.PastDoctype(xml);

    public void Save(string path, SaveOptions? options, CancellationToken cancellationToken) =>
        FileWriter.Save(path, xml, origin, new SavePlanner(this, options ?? new SaveOptions()).Plan, options, cancellationToken);

    public Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken) =>
        Task.Run(() => Save(path, options, cancellationToken), cancellationToken);

    public bool IsOfItsKind(RootTag other) => other.IsFound && other.Name == Root.Name;

    public virtual bool IsOfItsVersion(RootTag other) => other.SchemaVersion == Root.SchemaVersion;

    /// <summary>Says what becomes of a package's present data.</summary>
    public virtual string Replacing(ReadOnlyMemory<byte> old, bool isStrict) =>
        $"other data {(isStrict ? "would replace" : "replaced")} what was";
}
