/** A user's module that has its own use for z3-turnkey. */
module example.beside {
  requires example.alone;
  requires tools.aqua.turnkey.z3;
}
