using System.ComponentModel;
using System.Reflection;
using AuxCalBinding.Formats;
using PublicApiGenerator;

namespace AuxCalBinding.Tests.Compatibility;

/// <summary>These snapshots list the public API. It is permanent, so a change may only add lines to them.</summary>
public class PublicApiTests
{
    [Fact]
    public Task Library() => Verify(Describe(typeof(AuxCalDocument).Assembly));

    [Fact]
    public Task Runtime() => Verify(Describe(typeof(Finding).Assembly));

    // A new rule adds a line to this snapshot.
    [Fact]
    public Task Rule_names() => Verify(string.Join('\n', RuleNames()));

    [Fact]
    public void Types_for_generated_code_are_hidden_from_IntelliSense() =>
        Assert.All(
            typeof(BindingReader).Assembly.GetExportedTypes().Where(type => type.Namespace == typeof(BindingReader).Namespace),
            type => Assert.Equal(EditorBrowsableState.Never, type.GetCustomAttribute<EditorBrowsableAttribute>()?.State)
        );

    /// <summary>Rule names are the constants of the classes whose names end in "Rules".</summary>
    internal static IEnumerable<string> RuleNames() =>
        ((Type[])[.. typeof(Finding).Assembly.GetTypes(), .. typeof(AuxCalDocument).Assembly.GetTypes()])
            .Where(type => type.Name.EndsWith("Rules", StringComparison.Ordinal))
            .SelectMany(type => type.GetFields().Where(field => field.IsLiteral).Select(field => (string)field.GetRawConstantValue()))
            .Concat([ExternalSchema.XsdRule, LocatedJsonValue.InvalidJsonRule])
            .Order(StringComparer.Ordinal);

    private static string Describe(Assembly assembly) =>
        assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false });
}
