using System.Reflection;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>Wraps a <see cref="BoundDocument{TRoot}"/> whose root class is known only at run time.</summary>
internal abstract class AnyBoundDocument
{
    public abstract object Root { get; }

    public abstract IReadOnlyList<Finding> Findings { get; }

    /// <exception cref="DocumentFormatException">The file does not load.</exception>
    public static AnyBoundDocument Parse(Type rootType, byte[] xml)
    {
        MethodInfo read = typeof(Typed<>).MakeGenericType(rootType).GetMethod(nameof(Typed<>.Read))!;
        return (AnyBoundDocument)read.Invoke(obj: null, BindingFlags.DoNotWrapExceptions, binder: null, [xml], culture: null)!;
    }

    /// <exception cref="SaveRefusedException">The model has a new error.</exception>
    public abstract byte[] Save();

    /// <summary>Creates a new document with a deep copy of the model.</summary>
    public abstract AnyBoundDocument Copy();

    private sealed class Typed<T>(BoundDocument<T> document) : AnyBoundDocument
        where T : class, IDocumentRoot<T>
    {
        public override object Root => document.Root;

        public override IReadOnlyList<Finding> Findings => document.Findings;

        public static Typed<T> Read(byte[] xml) => new(BoundDocument<T>.Parse(xml));

        public override byte[] Save() => AuxCalChecks.CaptureBytes(stream => document.Save(stream));

        public override AnyBoundDocument Copy() => new Typed<T>(new BoundDocument<T>((T)ModelReflection.DeepCopy(Root)));
    }
}
