using System.Text;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes and judges xsi:type and xsi:nil.</summary>
internal sealed class InstanceAttributes(WritePass pass, TagNameWriter names, AttributeText text)
{
    /// <summary>Decides which type the tag names, before it is begun. Tells whether that name has no namespace.</summary>
    public bool Settle(WriteFrame frame)
    {
        if (pass.Schema is not { } schema)
        {
            return false;
        }

        // A plain root leaves the tables alone until now.
        ElementInfo declaration =
            frame.Parent is null && pass.Names.IgnoresNamespaces
                ? schema.FindElement(frame.Element.Name)?.Info ?? frame.Element
                : frame.Declaration;
        pass.ReportUnlessOld(InstanceRules.CheckConcrete(declaration) is { } isAbstract ? isAbstract with { IsFatal = true } : null);
        if (frame.IsNil)
        {
            pass.ReportUnlessOld(InstanceRules.CheckNillable(declaration, "xsi:nil"u8) ?? InstanceRules.CheckNil(declaration));
        }

        if (frame.TypeName is { } wanted)
        {
            pass.Report(InstanceRules.CheckType(schema, schema.FindType(wanted), Encoding.UTF8.GetBytes(wanted), declaration));
        }
        else if (frame.OldInstance is { TypeAttribute: not null } old)
        {
            SettleOldType(frame, old, isAllowed: InstanceRules.CheckType(schema, old.Type, [], declaration) is null, declaration);
        }

        return frame.TypeName?.Contains(':') == false;
    }

    /// <summary>Keeps, changes or drops an attribute of the old tag, if it is one of the two.</summary>
    public bool TryRevise(WriteFrame frame, in AttributeSpan attribute)
    {
        if (frame.OldInstance is not { } old || (attribute != old.TypeAttribute && attribute != old.NilAttribute))
        {
            return false;
        }

        if (frame.Reuse == Reuse.Text && attribute == old.TypeAttribute)
        {
            ReviseType(frame, old, attribute);
        }
        else if (frame.Reuse == Reuse.Text)
        {
            ReviseNil(frame, old, attribute);
        }

        return true;
    }

    public void AddMissing(WriteFrame frame)
    {
        OldInstance? old = frame.Reuse == Reuse.Text ? frame.OldInstance : null;
        if (frame.TypeName is { } type && old?.TypeAttribute is null)
        {
            byte[] name = Encoding.UTF8.GetBytes(names.TypeName(type));
            text.Add(pass.Namespaces.AttributeName(Prefixes.InstanceNamespace, "type"), name);
        }

        if (frame.IsNil && old?.NilAttribute is null)
        {
            text.Add(pass.Namespaces.AttributeName(Prefixes.InstanceNamespace, "nil"), "true"u8);
        }
    }

    private static bool IsAtHome(WriteFrame frame) => frame is { Reuse: Reuse.Text, IsGuest: false, Basis.IsInPlace: true };

    // No class calls for it, so it only says more of a value, or repeats the declared type, or was wrong from the start.
    private static void SettleOldType(WriteFrame frame, OldInstance old, bool isAllowed, ElementInfo declaration)
    {
        if (!isAllowed)
        {
            old.KeepsType = IsAtHome(frame);
            return;
        }

        NamedType type = old.Type!;
        bool isNarrower = type.Name != declaration.TypeName && type.Class?.IsInstanceOfType(frame.Instance) != true;
        old.Narrower = isNarrower ? InstanceRules.NarrowerOf(type) : null;
        old.KeepsType = frame.Reuse == Reuse.Text && (!isNarrower || old.Narrower is not null);
        frame.TypeName = old.KeepsType || (old.Narrower is not null && (!frame.IsNil || old.IsNil)) ? type.Name : null;
    }

    private void ReviseType(WriteFrame frame, OldInstance old, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> written = attribute.Value(frame.OldText);
        if (frame.TypeName is { } wanted && InstanceRules.FindType(pass.Schema!, pass.Names, written, pass.Namespaces)?.Name != wanted)
        {
            text.Replace(frame, attribute, Encoding.UTF8.GetBytes(names.TypeName(wanted)));
        }
        else if (frame.TypeName is not null || old.KeepsType)
        {
            text.Copy(frame, attribute);
        }
    }

    private void ReviseNil(WriteFrame frame, OldInstance old, in AttributeSpan attribute)
    {
        bool stays = frame.Declaration.Is(ElementTraits.Nillable) ? frame.IsNil == old.IsNil : IsAtHome(frame) && !frame.IsNil;
        if (stays)
        {
            text.Copy(frame, attribute);
        }
        else if (frame.IsNil)
        {
            text.Replace(frame, attribute, "true"u8);
        }
    }
}
