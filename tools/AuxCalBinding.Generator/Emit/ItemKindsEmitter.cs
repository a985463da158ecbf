using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the <c>First…</c> and <c>All…</c> methods that read one kind of child from a list of items. They are extension methods, so
/// that no class gains a member that a serializer would see or that could clash with a hand-written one.
/// </summary>
internal static class ItemKindsEmitter
{
    public static IEnumerable<SourceFile> Emit(BindingModel model)
    {
        // Case is ignored because each class gets a file, and file names on Windows and macOS ignore case.
        HashSet<string> taken = new(model.OwnNames, StringComparer.OrdinalIgnoreCase);
        List<SourceFile> files = [];
        foreach (ItemListModel list in model.ItemLists)
        {
            string className = NamePool.Endless([list.Name + "Kinds"]).First(candidate => !taken.Contains(candidate));
            taken.Add(className);
            files.Add(Emit(model, list, className));
        }

        return files;
    }

    private static SourceFile Emit(BindingModel model, ItemListModel list, string className)
    {
        var code = new CodeWriter(model);
        var names = new NamePool("FirstOrDefault");
        code.Summary($"Reads the values of one kind from a list of {list.Name}.");
        code.Block($"{model.Access} static partial class {className}", () =>
        {
            foreach (ItemModel kind in list.Kinds)
            {
                string type = kind.Value.DeclaredType;
                Method(
                    $"The value of each {kind.Name} item, in order.",
                    $"IEnumerable<{type}> {names.Take("All" + kind.Name)}",
                    $"OfType<{kind.FullName}>().Select(item => item.Value)"
                );
                Method(
                    $"The value of the first {kind.Name} item, or null if there is none{(kind.Value.NullIsNil ? " or it is nil" : "")}.",
                    $"{type.TrimEnd('?')}? {names.Take("First" + kind.Name)}",
                    $"OfType<{kind.FullName}>().FirstOrDefault()?.Value"
                );
            }
        });
        return code.ToFile(className);

        void Method(string summary, string head, string query)
        {
            code.Gap();
            code.Summary(summary);
            code.Line($"public static {head}(this IEnumerable<{list.Name}> items) =>");
            code.Indented(() => code.Line($"items.{query};"));
        }
    }
}
