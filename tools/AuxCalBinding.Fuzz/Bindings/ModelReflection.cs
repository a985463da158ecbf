using System.Collections;
using System.Reflection;
using System.Xml.Linq;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>Copies, compares and walks the model of any schema by reflection.</summary>
internal static class ModelReflection
{
    public static object DeepCopy(object model) =>
        model switch
        {
            XElement element => new XElement(element),
            XAttribute attribute => new XAttribute(attribute),
            _ when IsGenerated(model) => model
                .GetType()
                .GetMethod(nameof(DeepCopy))!
                .Invoke(model, BindingFlags.DoNotWrapExceptions, null, null, null)!,
            _ => model,
        };

    /// <summary>Whether an object is of a generated class. Those all have a DeepCopy method.</summary>
    public static bool IsGenerated(object model) => model.GetType().GetMethod(nameof(DeepCopy)) is not null;

    /// <summary>Whether two models, or any two parts of them, have equal values throughout.</summary>
    public static bool AreSame(object? left, object? right) =>
        (left, right) switch
        {
            (null or string or ValueType or XName, _) or (_, null) => Equals(left, right),
            _ when left.GetType() != right.GetType() => false,
            (XElement one, XElement other) => one.Name == other.Name
                && one.Value == other.Value
                && AreSame(one.Elements().ToList(), other.Elements().ToList()),
            (XAttribute one, XAttribute other) => (one.Name, one.Value) == (other.Name, other.Value),
            (IList one, IList other) => AreAllSame(WithoutEmptyText(one), WithoutEmptyText(other)),
            _ => left.GetType().GetProperties().All(property => AreSame(property.GetValue(left), property.GetValue(right))),
        };

    /// <summary>Lists every settable property of every generated object in a model.</summary>
    public static IEnumerable<(object Owner, PropertyInfo Property)> GetAllProperties(object? model) =>
        model switch
        {
            IList list and not Array => list.Cast<object?>().SelectMany(GetAllProperties),
            not null when IsGenerated(model) => model
                .GetType()
                .GetProperties()
                .Where(property => property.CanWrite)
                .SelectMany(property => GetAllProperties(property.GetValue(model)).Prepend((model, property))),
            _ => [],
        };

    private static bool AreAllSame(object?[] left, object?[] right) =>
        left.Length == right.Length && left.Zip(right, AreSame).All(same => same);

    // An empty CDATA section in mixed content loads as an empty text item. A new file cannot reproduce that, so it is not compared.
    private static object?[] WithoutEmptyText(IList items) => [.. items.Cast<object?>().Where(item => !IsEmptyText(item))];

    private static bool IsEmptyText(object? item) =>
        item?.GetType() is { IsNested: true, Name: "Text" } type && type.GetProperty("Value")!.GetValue(item) is "";
}
