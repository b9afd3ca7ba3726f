/** An example of a plugin that lists its modules in a module-info. */
module acme.lofi {
    requires isochron.api;

    provides isochron.api.ModuleType with
            acme.lofi.Crusher;
}
