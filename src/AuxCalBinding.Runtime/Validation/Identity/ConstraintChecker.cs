using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>Checks the keys, key references and uniqueness constraints of one document, each when the element that has it ends.</summary>
internal sealed class ConstraintChecker(FaultLog faults)
{
    // For each constraint, the values that it had at each element, in the order in which those ended.
    private readonly Dictionary<string, List<(int Offset, HashSet<string> Keys)>> _tables = [];
    private readonly Dictionary<string, IdentityPath> _paths = [];

    public void Check(IdentityNode scope, IEnumerable<IdentityConstraint> constraints)
    {
        var byName = new Lazy<ILookup<string, IdentityNode>>(() => scope.WithDescendants().ToLookup(node => node.Name));
        foreach (IdentityConstraint constraint in constraints.OrderBy(constraint => constraint.Refers is not null))
        {
            HashSet<string>? keys = constraint.Refers is null ? [] : null;
            foreach ((IdentityNode node, _) in PathOf(constraint.Selector).Select(scope, byName))
            {
                if (ValuesOf(node, constraint) is not { } values)
                {
                    continue;
                }

                string key = string.Join('\0', values.Select(value => value.Key));
                if (constraint.Refers is null ? !keys!.Add(key) : !(keys ??= KeysIn(scope, constraint.Refers)).Contains(key))
                {
                    string found = string.Join(", ", values.Select(value => Wording.Quote(value.Text)));
                    Report(
                        node,
                        constraint.Refers is null
                            ? $"found {found} again, but '{constraint.Name}' demands that it be unique"
                            : $"found {found}, but '{constraint.Name}' demands a value of the key '{constraint.Refers}'"
                    );
                }
            }

            if (constraint.Refers is null)
            {
                _tables.TryAdd(constraint.Name, []);
                _tables[constraint.Name].Add((scope.Offset, keys!));
            }
        }
    }

    // Gives null if the element takes no part, for want of a value.
    private List<FieldValue>? ValuesOf(IdentityNode node, IdentityConstraint constraint)
    {
        List<FieldValue> values = [];
        foreach (string field in constraint.Fields)
        {
            (FieldValue? value, string? problem) = PathOf(field).Select(node).Take(2).ToArray() switch
            {
                [] => (null, constraint.IsKey ? "is missing" : null),
                [({ } owner, { } attribute)] => (owner.Attributes[attribute], null),
                [({ IsNillable: true }, _)] when constraint.IsKey => (null, "can be nil, which a key's cannot"),
                [({ } element, _)] => (element.Value, element.HasSimpleContent ? null : "has no simple value"),
                _ => ((FieldValue?)null, "occurs more than once"),
            };
            if (problem is not null)
            {
                Report(node, $"the field '{field}' of '{constraint.Name}' {problem}");
            }

            if (value is null)
            {
                return null;
            }

            values.Add(value);
        }

        return values;
    }

    // The keys of inner elements count too, unless two of them have the same.
    private HashSet<string> KeysIn(IdentityNode scope, string constraint)
    {
        List<(int Offset, HashSet<string> Keys)> all = _tables.GetValueOrDefault(constraint, []);
        List<(int Offset, HashSet<string> Keys)> within = all[(all.FindLastIndex(table => table.Offset < scope.Offset) + 1)..];
        return
        [
            .. within.SelectMany(table => table.Keys).CountBy(key => key).Where(pair => pair.Value == 1).Select(pair => pair.Key),
            .. within.Where(table => table.Offset == scope.Offset).SelectMany(table => table.Keys),
        ];
    }

    private IdentityPath PathOf(string text) =>
        _paths.TryGetValue(text, out IdentityPath? path) ? path : _paths[text] = new IdentityPath(text);

    private void Report(IdentityNode node, string text) =>
        faults.Add(new Fault(XmlRules.Identity, text) { Offset = node.Offset, Place = node.Place });
}
