using System.Collections;
using System.Reflection;
using System.Xml.Linq;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>Makes random edits to a model of any schema. New values and objects come from the same model, or from a donor model.</summary>
internal static class RandomModelEditor
{
    public static void Edit(object model, object donor, Random random)
    {
        (object Owner, PropertyInfo Property)[] properties = [.. ModelReflection.GetAllProperties(model)];
        if (properties.Length == 0)
        {
            return;
        }

        (object owner, PropertyInfo property) = Pick(properties, random);
        object? currentValue = property.GetValue(owner);
        if (currentValue is IList list and not Array)
        {
            EditList(list, FindValue(property.PropertyType.GetGenericArguments()[0]), random);
        }
        else if (currentValue is XElement element && random.Next(2) == 0)
        {
            EditXml(Pick([.. element.DescendantsAndSelf()], random), random);
        }
        else
        {
            property.SetValue(owner, ChooseNewValue());
        }

        object? ChooseNewValue()
        {
            if (random.Next(4) == 0 && new NullabilityInfoContext().Create(property).WriteState == NullabilityState.Nullable)
            {
                return null;
            }

            return currentValue is bool flag ? !flag : FindValue(property.PropertyType) ?? currentValue;
        }

        // An object from the same model is copied, so that the edit cannot create a cycle.
        object? FindValue(Type type)
        {
            bool isFromSameModel = random.Next(2) == 0;
            object[] found = [.. GetAllValues(isFromSameModel ? model : donor).Where(type.IsInstanceOfType)];
            if (found.Length == 0)
            {
                return null;
            }

            object value = Pick(found, random);
            return isFromSameModel ? ModelReflection.DeepCopy(value) : value;
        }
    }

    private static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];

    private static IEnumerable<object> GetAllValues(object model) =>
        ModelReflection
            .GetAllProperties(model)
            .Select(slot => slot.Property.GetValue(slot.Owner))
            .SelectMany(value => value is IList list and not Array ? list.Cast<object?>() : [value])
            .OfType<object>();

    private static void EditList(IList list, object? newItem, Random random)
    {
        int index = random.Next(Math.Max(list.Count, 1));
        switch (list.Count == 0 ? 0 : random.Next(4))
        {
            case 0 when newItem is not null:
                list.Insert(random.Next(list.Count + 1), newItem);
                break;
            case 1 when newItem is not null:
                list[index] = newItem;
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
        XNamespace xmlNamespace = Pick(["", "urn:example:other", "urn:example:new", element.Name.NamespaceName], random);
        switch (random.Next(4))
        {
            case 0:
                element.Add(new XElement(xmlNamespace + "added", "<é>\r"));
                break;
            case 1:
                element.SetAttributeValue(xmlNamespace + "added", "'\"\t");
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
