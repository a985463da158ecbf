using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Members;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding;

/// <summary>
/// Builds the <see cref="BindingModel"/> of a compiled schema. Binding a property needs the name and the use of its class, and those
/// depend on the whole schema. The members are therefore bound twice: one pass finds all classes and requests their names, and a
/// second pass binds the members with the final names.
/// </summary>
internal sealed class BindingModelBuilder
{
    private readonly BindingContext _context;
    private readonly ClassCatalog _classes;
    private readonly RootClassCatalog _roots;
    private readonly Dictionary<(XmlSchemaType, XmlSchemaElement), bool> _version1Lists = [];

    private BindingModelBuilder(BindingContext context)
    {
        _context = context;
        _classes = new ClassCatalog(context);
        _roots = new RootClassCatalog(context, _classes);
    }

    public static BindingModel Build(
        BindingRequest request,
        SchemaIndex schema,
        BindingConfiguration configuration,
        GeneratorDiagnosticList diagnostics
    )
    {
        var context = new BindingContext(schema, configuration, diagnostics, configuration.ClassesFrom ?? request.Namespace);
        var builder = new BindingModelBuilder(context);
        if (context.UsesVersion1Layout)
        {
            builder.FindVersion1Classes();
        }

        builder._roots.AddRemainingRoots();

        // The result of the first pass is discarded, because its names are provisional.
        builder.RunPass();
        context.TypeNames.AssignPendingNames();
        (BindingPass pass, List<string> elements) = builder.RunPass();
        List<ClassModel> classes = new ClassModelBuilder(pass).Build();
        SchemaTypesModel tables = new SchemaTypesModelBuilder(pass).Build(elements, classes);
        foreach (GeneratorDiagnostic unused in context.Settings.FindUnused())
        {
            diagnostics.Add(unused);
        }

        return new BindingModel(
            string.Join(", ", request.SchemaPaths.Select(Path.GetFileName).Distinct()),
            request.Namespace,
            configuration.ClassesFrom,
            classes,
            pass.ItemLists,
            [.. pass.SimpleTypes.Enums],
            tables
        )
        {
            AccessModifier = configuration.IsInternal ? "internal" : "public",
        };
    }

    private BindingPass CreatePass() => new(_context, _classes, _roots, _version1Lists);

    /// <summary>
    /// Finds and names the classes that release 1.0.0 generated. This comes first, so that no other class can take one of their
    /// names.
    /// </summary>
    private void FindVersion1Classes()
    {
        BindingPass pass = CreatePass();
        _classes.Version1ClassVisitor = plan => pass.GetMembers(plan);
        _roots.AddVersion1Roots().ForEach(_classes.Version1ClassVisitor);
        _classes.Version1ClassVisitor = null;
        _context.TypeNames.AssignPendingNames();
        _classes.CanInheritUnchanged = (plan, parent) => CreatePass().CanInheritUnchanged(plan, parent);
    }

    /// <summary>
    /// Binds the members of every class until no more classes are added. Also returns the entries for the global elements.
    /// </summary>
    private (BindingPass Pass, List<string> Elements) RunPass()
    {
        BindingPass pass = CreatePass();
        List<string> elements;
        int classCount;
        do
        {
            // Binding a class can add more classes, so the list grows while it is walked.
            classCount = _classes.All.Count;
            for (int index = 0; index < _classes.All.Count; index++)
            {
                pass.GetMembers(_classes.All[index]);
            }

            _classes.All.Where(plan => plan.IsPropertyType).ToList().ForEach(_classes.AddDerivedClasses);
            elements = new SchemaTypesModelBuilder(pass).FormatGlobalElements();
            if (pass.HasOpenContent)
            {
                AddClassesForAllNamedTypes();
            }
        } while (_classes.All.Count > classCount);

        return (pass, elements);
    }

    // In untyped content, an xsi:type can name any type, and only the binding of that type's class can validate the element.
    private void AddClassesForAllNamedTypes()
    {
        foreach (XmlSchemaComplexType type in _context.Schema.NamedTypes.OfType<XmlSchemaComplexType>().Where(_context.Reachable.Contains))
        {
            _classes.GetOrAdd(type);
        }
    }
}
