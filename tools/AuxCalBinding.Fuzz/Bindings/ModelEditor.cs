using System.Collections;
using System.Reflection;
using System.Xml.Linq;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>Makes random edits to any model. Values and objects come from elsewhere in it, or from another model.</summary>
internal static class ModelEditor
{
    public static void Edit(object model, object donor, Random random)
    {
        (object Owner, PropertyInfo Property)[] places = [.. Models.PropertiesIn(model)];
        if (places.Length == 0)
        {
            return;
        }

        (object owner, PropertyInfo property) = Pick(places, random);
        object? old = property.GetValue(owner);
        if (old is IList list and not Array)
        {
            EditList(list, Find(property.PropertyType.GetGenericArguments()[0]), random);
        }
        else if (old is XElement element && random.Next(2) == 0)
        {
            EditXml(Pick([.. element.DescendantsAndSelf()], random), random);
        }
        else
        {
            bool clears = random.Next(4) == 0 && new NullabilityInfoContext().Create(property).WriteState == NullabilityState.Nullable;
            property.SetValue(
                owner,
                clears ? null
                    : old is bool flag ? !flag
                    : Find(property.PropertyType) ?? old
            );
        }

        // An object of the same model is copied, so that it cannot come to hold itself.
        object? Find(Type type)
        {
            bool isOwn = random.Next(2) == 0;
            object[] found = [.. ValuesIn(isOwn ? model : donor).Where(type.IsInstanceOfType)];
            return found.Length == 0 ? null
                : isOwn ? Models.DeepCopy(Pick(found, random))
                : Pick(found, random);
        }
    }

    private static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];

    private static IEnumerable<object> ValuesIn(object model) =>
        Models
            .PropertiesIn(model)
            .Select(place => place.Property.GetValue(place.Owner))
            .SelectMany(value => value is IList list and not Array ? list.Cast<object?>() : [value])
            .OfType<object>();

    private static void EditList(IList list, object? other, Random random)
    {
        int index = random.Next(Math.Max(list.Count, 1));
        switch (list.Count == 0 ? 0 : random.Next(4))
        {
            case 0 when other is not null:
                list.Insert(random.Next(list.Count + 1), other);
                break;
            case 1 when other is not null:
                list[index] = other;
                break;
            case 2:
                list.RemoveAt(index);
                break;
            case 3:
                object? moved = list[index];
                list.RemoveAt(index);
                list.Insert(random.Next(list.Count + 1), moved);
                break;
        }
    }

    private static void EditXml(XElement element, Random random)
    {
        XNamespace space = Pick(["", "urn:example:other", "urn:example:new", element.Name.NamespaceName], random);
        switch (random.Next(4))
        {
            case 0:
                element.Add(new XElement(space + "added", "<é>\r"));
                break;
            case 1:
                element.SetAttributeValue(space + "added", "'\"\t");
                break;
            case 2:
                element.FirstNode?.Remove();
                break;
            default:
                element.AddFirst("]]>");
                break;
        }
    }
}
