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
internal sealed class ModelBuilder
{
    private readonly BindingContext _context;
    private readonly ClassCatalog _classes;
    private readonly RootCatalog _roots;
    private readonly Dictionary<(XmlSchemaType, XmlSchemaElement), bool> _releasedLists = [];

    private ModelBuilder(BindingContext context)
    {
        _context = context;
        _classes = new ClassCatalog(context);
        _roots = new RootCatalog(context, _classes);
    }

    public static BindingModel Build(
        BindingRequest request,
        SchemaIndex schema,
        BindingConfiguration configuration,
        DiagnosticList diagnostics
    )
    {
        var context = new BindingContext(schema, configuration, diagnostics, configuration.ClassesFrom ?? request.Namespace);
        var builder = new ModelBuilder(context);
        if (context.IsReleased)
        {
            builder.FindReleasedClasses();
        }

        builder._roots.AddTheRest();

        // The result of the first pass is discarded, because its names are provisional.
        builder.Complete();
        context.Names.Settle();
        (Pass pass, List<string> elements) = builder.Complete();
        List<ClassModel> classes = new ClassModels(pass).Build();
        SchemaModel tables = new SchemaTables(pass).Build(elements, classes);
        foreach (Diagnostic unused in context.Settings.Unused())
        {
            diagnostics.Add(unused);
        }

        return new BindingModel(
            string.Join(", ", request.SchemaPaths.Select(Path.GetFileName).Distinct()),
            request.Namespace,
            configuration.ClassesFrom,
            classes,
            pass.ItemLists,
            [.. pass.Values.Enums],
            tables
        )
        {
            Access = configuration.IsInternal ? "internal" : "public",
        };
    }

    private Pass NewPass() => new(_context, _classes, _roots, _releasedLists);

    /// <summary>
    /// Finds and names the classes that release 1.0.0 generated. This comes first, so that no other class can take one of their
    /// names.
    /// </summary>
    private void FindReleasedClasses()
    {
        Pass pass = NewPass();
        _classes.VisitReleased = plan => pass.MembersOf(plan);
        _roots.AddReleased().ForEach(_classes.VisitReleased);
        _classes.VisitReleased = null;
        _context.Names.Settle();
        _classes.InheritsAlike = (plan, parent) => NewPass().InheritsAlike(plan, parent);
    }

    /// <summary>
    /// Binds the members of every class until no more classes are added. Also returns the entries for the global elements.
    /// </summary>
    private (Pass Pass, List<string> Elements) Complete()
    {
        Pass pass = NewPass();
        List<string> elements;
        int classCount;
        do
        {
            // Binding a class can add more classes, so the list grows while it is walked.
            classCount = _classes.All.Count;
            for (int index = 0; index < _classes.All.Count; index++)
            {
                pass.MembersOf(_classes.All[index]);
            }

            _classes.All.Where(plan => plan.IsDeclared).ToList().ForEach(_classes.Expand);
            elements = new SchemaTables(pass).Elements();
            if (pass.IsOpen)
            {
                AddClassesForAllNamedTypes();
            }
        } while (_classes.All.Count > classCount);

        return (pass, elements);
    }

    // In untyped content, an xsi:type can name any type, and only the binding of that type's class can validate the element.
    private void AddClassesForAllNamedTypes()
    {
        foreach (XmlSchemaComplexType type in _context.Schema.NamedTypes.OfType<XmlSchemaComplexType>().Where(_context.Reach.Contains))
        {
            _classes.Of(type);
        }
    }
}
