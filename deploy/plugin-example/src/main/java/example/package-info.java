/** Plug-ins for mixloc: two methods and a kind. */
package example;
