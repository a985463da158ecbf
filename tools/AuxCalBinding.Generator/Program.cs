using System.Text;
using AuxCalBinding.Generator;

if (args is not [string requestFile])
{
    Console.Error.WriteLine("This program is run by the build, with the path of a request file. Add an XsdBinding item to your project.");
    return 2;
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return BuildStep.Run(requestFile, Console.Out) ? 0 : 1;
