namespace AuxCalBinding.Runtime.Reading;

/// <summary>A complex type as the reader sees it: something that turns a whole element into one value.</summary>
internal interface IReadableType<T>
{
    /// <summary>Reads the current element.</summary>
    T ReadElement(BindingReader reader);
}
