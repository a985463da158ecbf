using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the <c>First…</c> and <c>All…</c> methods that read one kind of child from a list of items. They are extension methods, so
/// that no class gains a member that a serializer would see or that could clash with a hand-written one.
/// </summary>
internal static class ItemExtensionsEmitter
{
    public static IEnumerable<GeneratedSource> Emit(BindingModel model)
    {
        // Case is ignored because each class gets a file, and file names on Windows and macOS ignore case.
        HashSet<string> taken = new(model.GeneratedTypeNames, StringComparer.OrdinalIgnoreCase);
        List<GeneratedSource> files = [];
        foreach (ItemBaseClassModel list in model.ItemLists)
        {
            string className = NamePool.WithNumberedFallbacks([list.Name + "Kinds"]).First(candidate => !taken.Contains(candidate));
            taken.Add(className);
            files.Add(Emit(model, list, className));
        }

        return files;
    }

    private static GeneratedSource Emit(BindingModel model, ItemBaseClassModel list, string className)
    {
        var code = new CodeWriter(model);
        var names = new NamePool("FirstOrDefault");
        code.WriteSummary($"Reads the values of one kind from a list of {list.Name}.");
        code.WriteBlock($"{model.AccessModifier} static partial class {className}", () =>
        {
            foreach (ItemClassModel itemClass in list.ItemClasses)
            {
                string type = itemClass.Value.DeclaredType;
                EmitMethod(
                    $"The value of each {itemClass.Name} item, in order.",
                    $"IEnumerable<{type}> {names.Reserve("All" + itemClass.Name)}",
                    $"OfType<{itemClass.FullName}>().Select(item => item.Value)"
                );
                EmitMethod(
                    $"The value of the first {itemClass.Name} item, or null if there is none{(itemClass.Value.NullMeansNil ? " or it is nil" : "")}.",
                    $"{type.TrimEnd('?')}? {names.Reserve("First" + itemClass.Name)}",
                    $"OfType<{itemClass.FullName}>().FirstOrDefault()?.Value"
                );
            }
        });
        return code.ToSourceFile(className);

        void EmitMethod(string summary, string signature, string query)
        {
            code.WriteBlankLine();
            code.WriteSummary(summary);
            code.WriteLine($"public static {signature}(this IEnumerable<{list.Name}> items) =>");
            code.WriteIndented(() => code.WriteLine($"items.{query};"));
        }
    }
}
