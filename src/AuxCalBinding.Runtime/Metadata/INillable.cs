namespace AuxCalBinding.Runtime;

/// <summary>A generated class whose element can be nil and still have attributes. Only generated code implements it.</summary>
public interface INillable
{
    /// <summary>Whether the element has <c>xsi:nil="true"</c>. Only its attributes are then read and written.</summary>
    bool IsNil { get; set; }
}
