using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Tags;

/// <summary>One of the libraries that are compared, with its way to load a file from memory and to write it.</summary>
internal abstract class ComparedLibrary
{
    /// <summary>Creates the library of a given name, for one kind of file: "track", "orbit" or "choice".</summary>
    public static ComparedLibrary Create(string name, string fileKind) =>
        (name, fileKind) switch
        {
            ("XDocument", _) => new XDocumentLibrary(),
            ("XmlSerializer", "track") => new XmlSerializerLibrary(typeof(PlainTrack)),
            ("XmlSerializer", "orbit") => new XmlSerializerLibrary(typeof(PlainOrbit)),
            ("XmlSerializer", _) => new XmlSerializerLibrary(typeof(PlainLog)),
            (_, "track") => new OurBinding<Track.Gpx>(root => root.Trkpt[9].Lat += 1, root => root.DeepCopy()),
            (_, "orbit") => new OurBinding<Orbits.Orbit>(root => root.Osv[9].Number += 1, root => root.DeepCopy()),
            _ => new OurBinding<Events.Log>(root => root.Items.OfType<Events.LogItem.Level>().First().Value += 1, root => root.DeepCopy()),
        };

    public abstract object Load(byte[] xml);

    /// <summary>Gives an action that saves a loaded model. Our binding first makes one edit, or its save would only copy.</summary>
    public abstract Action PrepareSave(object loaded);

    /// <summary>Gives an action that writes a model as a new file, or null if the library does that exactly as it saves.</summary>
    public virtual Action? PrepareNewFile(object loaded) => null;

    private sealed class OurBinding<T>(Action<T> edit, Func<T, T> copy) : ComparedLibrary
        where T : class, IDocumentRoot<T>
    {
        public override object Load(byte[] xml) => BoundDocument<T>.Load(new MemoryStream(xml), new ReadLimits { MaxBytes = 1 << 30 });

        public override Action PrepareSave(object loaded)
        {
            var document = (BoundDocument<T>)loaded;
            edit(document.Root);
            return () => document.Save(Stream.Null);
        }

        public override Action PrepareNewFile(object loaded)
        {
            var document = new BoundDocument<T>(copy(((BoundDocument<T>)loaded).Root));
            return () => document.Save(Stream.Null);
        }
    }

    private sealed class XmlSerializerLibrary(Type root) : ComparedLibrary
    {
        // The serializer is created on first use, so that its cost counts towards the first load.
        private XmlSerializer Instance => field ??= new XmlSerializer(root);

        public override object Load(byte[] xml)
        {
            using var reader = XmlReader.Create(new MemoryStream(xml), new XmlReaderSettings { IgnoreWhitespace = true });
            return Instance.Deserialize(reader)!;
        }

        public override Action PrepareSave(object loaded) =>
            () =>
            {
                using var writer = XmlWriter.Create(Stream.Null, new XmlWriterSettings { Indent = true });
                Instance.Serialize(writer, loaded);
            };
    }

    private sealed class XDocumentLibrary : ComparedLibrary
    {
        public override object Load(byte[] xml) => XDocument.Load(new MemoryStream(xml));

        public override Action PrepareSave(object loaded) => () => ((XDocument)loaded).Save(Stream.Null);
    }
}
