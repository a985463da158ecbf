using System.ComponentModel;
using System.Reflection;
using AuxCalBinding.Formats;
using PublicApiGenerator;

namespace AuxCalBinding.Tests.Compatibility;

/// <summary>What stands in these snapshots is permanent: a change may only add lines.</summary>
public class PublicApiTests
{
    [Fact]
    public Task Library() => Verify(Describe(typeof(AuxCalDocument).Assembly));

    [Fact]
    public Task Runtime() => Verify(Describe(typeof(Finding).Assembly));

    [Fact]
    public Task Rule_names() => Verify(string.Join('\n', RuleNames()));

    [Fact]
    public void What_only_generated_code_calls_is_hidden() =>
        Assert.All(
            typeof(BindingReader).Assembly.GetExportedTypes().Where(type => type.Namespace == typeof(BindingReader).Namespace),
            type => Assert.Equal(EditorBrowsableState.Never, type.GetCustomAttribute<EditorBrowsableAttribute>()?.State)
        );

    internal static IEnumerable<string> RuleNames() =>
        ((Type[])[.. typeof(Finding).Assembly.GetTypes(), .. typeof(AuxCalDocument).Assembly.GetTypes()])
            .Where(type => type.Name.EndsWith("Rules", StringComparison.Ordinal))
            .SelectMany(type => type.GetFields().Where(field => field.IsLiteral).Select(field => (string)field.GetRawConstantValue()))
            .Concat([ExternalSchema.Rule, JsonValue.Rule])
            .Order(StringComparer.Ordinal);

    private static string Describe(Assembly assembly) =>
        assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false });
}
