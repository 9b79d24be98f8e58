global using Oledd.Base.Native;
