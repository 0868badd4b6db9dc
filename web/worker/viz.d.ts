// The site's build copies this package here, as viz.js.
export * from "@viz-js/viz";
