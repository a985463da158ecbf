using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Tags;

/// <summary>One way to load a file from memory and to write it.</summary>
internal abstract class Library
{
    public static Library Of(string name, string file) =>
        (name, file) switch
        {
            ("XDocument", _) => new Linq(),
            ("XmlSerializer", "track") => new Serializer(typeof(PlainTrack)),
            ("XmlSerializer", "orbit") => new Serializer(typeof(PlainOrbit)),
            ("XmlSerializer", _) => new Serializer(typeof(PlainLog)),
            (_, "track") => new Ours<Track.Gpx>(root => root.Trkpt[9].Lat += 1, root => root.DeepCopy()),
            (_, "orbit") => new Ours<Orbits.Orbit>(root => root.Osv[9].Number += 1, root => root.DeepCopy()),
            _ => new Ours<Events.Log>(root => root.Items.OfType<Events.LogItem.Level>().First().Value += 1, root => root.DeepCopy()),
        };

    public abstract object Load(byte[] xml);

    /// <summary>Gives what saves a loaded model after one edit.</summary>
    public abstract Action Saving(object loaded);

    /// <summary>Gives what writes a model as a new file, or null if that is the same as saving it.</summary>
    public virtual Action? WritingAnew(object loaded) => null;

    private sealed class Ours<T>(Action<T> edit, Func<T, T> copy) : Library
        where T : class, IDocumentRoot<T>
    {
        public override object Load(byte[] xml) => BoundDocument<T>.Load(new MemoryStream(xml), new ReadLimits { MaxBytes = 1 << 30 });

        public override Action Saving(object loaded)
        {
            var document = (BoundDocument<T>)loaded;
            edit(document.Root);
            return () => document.Save(Stream.Null);
        }

        public override Action WritingAnew(object loaded)
        {
            var document = new BoundDocument<T>(copy(((BoundDocument<T>)loaded).Root));
            return () => document.Save(Stream.Null);
        }
    }

    private sealed class Serializer(Type root) : Library
    {
        // Making it is part of the first load.
        private XmlSerializer Instance => field ??= new XmlSerializer(root);

        public override object Load(byte[] xml)
        {
            using var reader = XmlReader.Create(new MemoryStream(xml), new XmlReaderSettings { IgnoreWhitespace = true });
            return Instance.Deserialize(reader)!;
        }

        public override Action Saving(object loaded) =>
            () =>
            {
                using var writer = XmlWriter.Create(Stream.Null, new XmlWriterSettings { Indent = true });
                Instance.Serialize(writer, loaded);
            };
    }

    private sealed class Linq : Library
    {
        public override object Load(byte[] xml) => XDocument.Load(new MemoryStream(xml));

        public override Action Saving(object loaded) => () => ((XDocument)loaded).Save(Stream.Null);
    }
}
