/** A plug-in: two methods, and a kind of measurement. */
package example;
