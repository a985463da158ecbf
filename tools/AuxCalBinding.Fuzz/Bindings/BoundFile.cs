using System.Reflection;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>A document whose root class is known only at run time.</summary>
internal abstract class BoundFile
{
    public abstract object Root { get; }

    public abstract IReadOnlyList<Finding> Findings { get; }

    /// <exception cref="DocumentFormatException">The file does not load.</exception>
    public static BoundFile Parse(Type root, byte[] xml) =>
        (BoundFile)
            typeof(Of<>)
                .MakeGenericType(root)
                .GetMethod(nameof(Of<>.Read))!
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [xml], null)!;

    /// <exception cref="SaveRefusedException">The model has a new error.</exception>
    public abstract byte[] Save();

    /// <summary>A new document with a deep copy of the model.</summary>
    public abstract BoundFile Copy();

    private sealed class Of<T>(BoundDocument<T> document) : BoundFile
        where T : class, IDocumentRoot<T>
    {
        public override object Root => document.Root;

        public override IReadOnlyList<Finding> Findings => document.Findings;

        public static Of<T> Read(byte[] xml) => new(BoundDocument<T>.Parse(xml));

        public override byte[] Save() => Promises.Written(stream => document.Save(stream));

        public override BoundFile Copy() => new Of<T>(new BoundDocument<T>((T)Models.DeepCopy(Root)));
    }
}
