/** A program that needs nothing but the one module. */
module consumer {
    requires io.sacn4j;
}
