/** What a product ships beside its generated controllers. */
module org.clfgen.runtime {
  exports org.clfgen.runtime;
}
