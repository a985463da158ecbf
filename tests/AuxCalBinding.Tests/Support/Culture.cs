using System.Globalization;

namespace AuxCalBinding.Tests.Support;

/// <summary>Runs code under another culture, to show that its result does not depend on the culture.</summary>
internal static class Culture
{
    public static T Under<T>(string name, Func<T> work)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(name);
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
