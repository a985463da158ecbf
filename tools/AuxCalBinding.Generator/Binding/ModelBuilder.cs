using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Members;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding;

/// <summary>Runs the passes over a schema, and puts the model together.</summary>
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

    // They get their names before anything that was added since can ask for one.
    private void FindReleasedClasses()
    {
        Pass pass = NewPass();
        _classes.VisitReleased = plan => pass.MembersOf(plan);
        _roots.AddReleased().ForEach(_classes.VisitReleased);
        _classes.VisitReleased = null;
        _context.Names.Settle();
        _classes.InheritsAlike = (plan, parent) => NewPass().InheritsAlike(plan, parent);
    }

    // Each class can call for more of them.
    private (Pass, List<string> Elements) Complete()
    {
        Pass pass = NewPass();
        List<string> elements = [];
        for (int known = -1; known < _classes.All.Count;)
        {
            known = _classes.All.Count;
            for (int index = 0; index < _classes.All.Count; index++)
            {
                pass.MembersOf(_classes.All[index]);
            }

            _classes.All.Where(plan => plan.IsDeclared).ToList().ForEach(_classes.Expand);
            elements = new SchemaTables(pass).Elements();

            // In untyped content an xsi:type can name any type, and only its binding can check it.
            foreach (
                XmlSchemaComplexType type in _context
                    .Schema.NamedTypes.OfType<XmlSchemaComplexType>()
                    .Where(type => pass.IsOpen && _context.Reach.Contains(type))
            )
            {
                _classes.Of(type);
            }
        }

        return (pass, elements);
    }
}
