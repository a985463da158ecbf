using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>
/// Validates the xs:key, xs:keyref and xs:unique constraints of one document. Each is checked when the element that declares it ends.
/// </summary>
internal sealed class ConstraintChecker(DiagnosticLog diagnostics)
{
    // For each key or uniqueness constraint, the values that it had within each element, in the order in which those elements ended.
    private readonly Dictionary<string, List<(int Offset, HashSet<string> Keys)>> _keyTables = [];
    private readonly Dictionary<string, IdentityPath> _paths = [];

    /// <summary>Validates the constraints that are declared on an element which has just ended.</summary>
    public void Check(IdentityNode scope, IEnumerable<IdentityConstraint> constraints)
    {
        var byName = new Lazy<ILookup<string, IdentityNode>>(() => scope.DescendantsAndSelf().ToLookup(node => node.Name));

        // A key reference needs the values of its key, so references are checked last.
        foreach (IdentityConstraint constraint in constraints.OrderBy(constraint => constraint.ReferencedKey is not null))
        {
            if (constraint.ReferencedKey is null)
            {
                CheckUnique(scope, constraint, byName);
            }
            else
            {
                CheckKeyReference(scope, constraint, byName);
            }
        }
    }

    private static string JoinKeys(List<FieldValue> values) => string.Join('\0', values.Select(value => value.Key));

    private static string QuoteAll(List<FieldValue> values) => string.Join(", ", values.Select(value => MessageText.Quote(value.Text)));

    private void CheckUnique(IdentityNode scope, IdentityConstraint constraint, Lazy<ILookup<string, IdentityNode>> byName)
    {
        HashSet<string> keys = [];
        foreach ((IdentityNode node, _) in GetPath(constraint.Selector).Select(scope, byName))
        {
            if (CollectFieldValues(node, constraint) is not { } values)
            {
                continue;
            }

            bool isNew = keys.Add(JoinKeys(values));
            if (!isNew)
            {
                string text = $"found {QuoteAll(values)} again, but '{constraint.Name}' demands that it be unique";
                Report(node, text, $"{constraint.Name} {JoinKeys(values)}", ErrorOwner.Document);
            }
        }

        _keyTables.TryAdd(constraint.Name, []);
        _keyTables[constraint.Name].Add((scope.Offset, keys));
    }

    private void CheckKeyReference(IdentityNode scope, IdentityConstraint constraint, Lazy<ILookup<string, IdentityNode>> byName)
    {
        HashSet<string>? keys = null;
        foreach ((IdentityNode node, _) in GetPath(constraint.Selector).Select(scope, byName))
        {
            if (CollectFieldValues(node, constraint) is not { } values)
            {
                continue;
            }

            keys ??= CollectKeys(scope, constraint.ReferencedKey!);
            if (!keys.Contains(JoinKeys(values)))
            {
                string text = $"found {QuoteAll(values)}, but '{constraint.Name}' demands a value of the key '{constraint.ReferencedKey}'";
                Report(node, text, constraint.Name, ErrorOwner.Element);
            }
        }
    }

    // Returns null if one of the fields has no value. The element then takes no part in the constraint.
    private List<FieldValue>? CollectFieldValues(IdentityNode node, IdentityConstraint constraint)
    {
        List<FieldValue> values = [];
        foreach (string field in constraint.Fields)
        {
            // A field must select at most one node, so two results are enough to tell.
            (FieldValue? value, string? problem) = GetPath(field).Select(node).Take(2).ToArray() switch
            {
                [] => (null, constraint.IsKey ? "is missing" : null),
                [({ } owner, { } attribute)] => (owner.Attributes[attribute], null),
                [({ IsNillable: true }, _)] when constraint.IsKey => (null, "is nillable, which the field of a key must not be"),
                [({ } element, _)] => (element.Value, element.HasSimpleContent ? null : "has no simple value"),
                _ => ((FieldValue?)null, "occurs more than once"),
            };
            if (problem is not null)
            {
                Report(node, $"the field '{field}' of '{constraint.Name}' {problem}", $"{constraint.Name} {field}", ErrorOwner.Element);
            }

            if (value is null)
            {
                return null;
            }

            values.Add(value);
        }

        return values;
    }

    // A key reference may refer to the keys of its own element, and to those of descendants unless two descendants have the same key.
    private HashSet<string> CollectKeys(IdentityNode scope, string constraint)
    {
        List<(int Offset, HashSet<string> Keys)> all = _keyTables.GetValueOrDefault(constraint, []);
        List<(int Offset, HashSet<string> Keys)> within = all[(all.FindLastIndex(table => table.Offset < scope.Offset) + 1)..];
        return
        [
            .. within.SelectMany(table => table.Keys).CountBy(key => key).Where(pair => pair.Value == 1).Select(pair => pair.Key),
            .. within.Where(table => table.Offset == scope.Offset).SelectMany(table => table.Keys),
        ];
    }

    private IdentityPath GetPath(string text)
    {
        if (!_paths.TryGetValue(text, out IdentityPath? path))
        {
            path = new IdentityPath(text);
            _paths[text] = path;
        }

        return path;
    }

    private void Report(IdentityNode node, string text, string member, ErrorOwner owner) =>
        diagnostics.Add(
            new Diagnostic(XmlRules.Identity, text)
            {
                Offset = node.Offset,
                ElementPath = node.Place,
                Member = member,
                Owner = owner,
            }
        );
}
