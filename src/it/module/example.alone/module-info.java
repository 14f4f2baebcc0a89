/** A user's module that knows nothing of Z3. */
module example.alone {
  requires org.powercheck;

  exports example.alone;
}
