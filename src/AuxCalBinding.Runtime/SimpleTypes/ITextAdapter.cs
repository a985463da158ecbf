namespace AuxCalBinding.Runtime;

/// <summary>Converts the text of an XSD type to a type of your own. Name it in the binding's configuration file.</summary>
/// <typeparam name="T">The type of the generated properties. It should be immutable, because deep copies share it.</typeparam>
public interface ITextAdapter<T>
{
    /// <summary>Converts text from a file to a value.</summary>
    /// <exception cref="FormatException">The text is not a valid value. The message becomes part of the finding.</exception>
    T Parse(string text);

    /// <summary>Converts a value to text. Equal values must give equal text.</summary>
    string Format(T value);
}
