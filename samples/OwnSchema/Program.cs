// Binds a schema other than AUX_CAL, edits a document and prints it. The XML comment and the spelling of the numbers are kept.
// Usage: dotnet run --project samples/OwnSchema
using AuxCalBinding.Runtime;
using Survey;

var document = BoundDocument<ReflectorSurvey>.Parse(
    """
    <reflectorSurvey site="North field">
      <!-- Realigned after the storm. -->
      <reflector>
        <shape>triangular trihedral</shape>
        <surveyed>2024-05-01T06:12:00.000000</surveyed>
        <crossSections>38.40 38.55</crossSections>
      </reflector>
    </reflectorSurvey>

    """u8.ToArray()
);

Reflector reflector = document.Root.Reflector[0];
reflector.CrossSections = [.. reflector.CrossSections, 38.5];
reflector.Remark = reflector.Shape == Shape.TriangularTrihedral ? "Drains well" : null;

using Stream output = Console.OpenStandardOutput();
document.Save(output);
