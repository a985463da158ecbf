namespace AuxCalBinding.Generator.Naming;

/// <summary>Names that generated code avoids. The lists are fixed, so that a new .NET cannot rename anyone's classes.</summary>
internal static class ReservedNames
{
    /// <summary>
    /// Names that no generated type may have, not even a root class: the names that generated code itself uses, and those that
    /// Windows forbids for files.
    /// </summary>
    public static IReadOnlySet<string> ForbiddenTypeNames { get; } =
        Split(
            """
            AttributeInfo BigInteger BindingReader BindingWriter Complex DateOnly DateTime ElementInfo IXmlSerializable SchemaTypes System
            XmlReader XmlRoot XmlRootAttribute XmlSchema XmlSerializerBridge XmlWriter XsdTypes CreateEmpty DeepCopy OnDeepCopy Instance
            Aux Con Nul Prn Com1 Com2 Com3 Com4 Com5 Com6 Com7 Com8 Com9 Lpt1 Lpt2 Lpt3 Lpt4 Lpt5 Lpt6 Lpt7 Lpt8 Lpt9
            """
        );

    /// <summary>Types in the namespaces that most C# files import. A class of the same name would be ambiguous in users' code.</summary>
    public static IReadOnlySet<string> CommonTypes { get; } =
        Split(
            """
            Action Activator Array Attribute Barrier Boolean Buffer Byte Char Comparer Console Convert DateTimeOffset DayOfWeek Decimal
            Delegate Dictionary Directory Double Enum Enumerable Environment Exception File FileInfo FileMode Finding Func Guid Half Index
            Int128 Int16 Int32 Int64 Lazy List Lock Lookup Math Memory Monitor Mutex Nullable Object OperatingSystem Parallel Path Plane
            Progress Quaternion Queue Random Range SByte Semaphore Severity Single Span Stack Stream String Task Thread TimeOnly Timeout
            Timer TimeSpan TimeZone Tuple Type UInt128 UInt16 UInt32 UInt64 Uri ValueType Vector Vector2 Vector3 Vector4 Version Void
            """
        );

    /// <summary>Names that no generated property may have, because every class has or uses a member or type of that name.</summary>
    public static IReadOnlySet<string> ClassMembers { get; } =
        Split(
            """
            CreateEmpty DeepCopy Equals Finalize GetHashCode GetType MemberwiseClone OnDeepCopy ReferenceEquals SchemaTypes ToString
            XmlSerializerBridge XsdTypes
            """
        );

    /// <summary>
    /// The properties of <c>ISubstitute</c> and <c>INillable</c>. A class cannot have a property with its own name, so no class gets
    /// these names.
    /// </summary>
    public static IReadOnlySet<string> InterfaceProperties { get; } = Split("ElementName IsNil");

    /// <summary>
    /// The members that a binding class inherits from the runtime. Inside that class, they hide a type of the same name.
    /// </summary>
    public static IReadOnlySet<string> BindingMembers { get; } =
        Split(
            """
            Attributes CountOf Create Elements NarrowedTo Read ReadAttributes ReadChild Write WriteAttributes XsdContent XsdRoot XsdSchema
            XsdMembers XsdValueOf XsdHasOnlyAttributes
            """
        );

    /// <summary>The names that the generated SchemaTypes class declares or uses, apart from its properties for simple types.</summary>
    public static IReadOnlySet<string> SchemaTypesMembers { get; } =
        Split("AttributeInfo Attributes Constraints Declaration DefaultNamespace Elements Instance IsPlain Namespaces Types");

    /// <summary>Names that a nested item class may not have, because the item classes use them for members or types.</summary>
    public static IReadOnlySet<string> ItemMembers { get; } = Split("Array BigInteger Complex DateOnly DateTime List Text Value");

    private static HashSet<string> Split(string names) => [.. names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
}
